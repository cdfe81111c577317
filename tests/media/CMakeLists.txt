u90_unit_tests(media u90_devices)
u90_command_tests()
