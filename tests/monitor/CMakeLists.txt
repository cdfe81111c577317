u90_unit_tests(monitor u90_frontend)
u90_command_tests()
