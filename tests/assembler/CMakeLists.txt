u90_unit_tests(assembler u90_asm)
u90_command_tests()
