u90_unit_tests(objects u90_frontend)
u90_command_tests()
