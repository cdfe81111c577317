u90_unit_tests(io u90_devices)
u90_command_tests()
