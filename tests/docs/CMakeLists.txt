u90_command_tests()
