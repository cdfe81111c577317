if(TARGET u90_panel)
  u90_unit_tests(panel u90_panel)
  u90_command_tests()
endif()
