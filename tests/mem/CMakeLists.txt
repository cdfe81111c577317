u90_unit_tests(mem u90_mem)
