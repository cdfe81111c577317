u90_unit_tests(vectors u90_frontend)
u90_command_tests()
