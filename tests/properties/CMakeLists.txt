u90_unit_tests(properties u90_cpu)
