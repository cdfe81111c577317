# What is installed, and the Debian package of it.

set(programs u90)
set(CPACK_DEBIAN_PACKAGE_DEPENDS libedit2) # loaded when needed, so no tool finds it
if(TARGET u90-panel)
  list(APPEND programs u90-panel)
  string(APPEND CPACK_DEBIAN_PACKAGE_DEPENDS ", fonts-dejavu-core")
endif()

# The manual page and the completion are made from the help of the built u90, to stay true to it.
set(described u90.1 completion.bash)
foreach(file ${described})
  add_custom_command(OUTPUT ${file}
    COMMAND bash ${CMAKE_CURRENT_SOURCE_DIR}/describe.sh $<TARGET_FILE:u90> ${file}
    DEPENDS ${programs} describe.sh ${file}.in ${file}.awk
    VERBATIM)
endforeach()
add_custom_target(u90_descriptions ALL DEPENDS ${described})

install(TARGETS ${programs})
install(FILES ${CMAKE_CURRENT_BINARY_DIR}/u90.1 DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)
install(FILES ${CMAKE_CURRENT_BINARY_DIR}/completion.bash RENAME u90
        DESTINATION ${CMAKE_INSTALL_DATADIR}/bash-completion/completions)
# u90 has the ROMs and procedures built in. Their source comes with the examples, to be read.
install(DIRECTORY ${PROJECT_SOURCE_DIR}/roms/ DESTINATION ${CMAKE_INSTALL_DATADIR}/u90
        REGEX "/(CMakeLists\\.txt|[^/]*\\.(c|h|cmake))$" EXCLUDE)
install(DIRECTORY ${PROJECT_SOURCE_DIR}/docs DESTINATION ${CMAKE_INSTALL_DOCDIR})
install(FILES ${PROJECT_SOURCE_DIR}/README.md DESTINATION ${CMAKE_INSTALL_DOCDIR} OPTIONAL)
install(FILES ${PROJECT_SOURCE_DIR}/LICENSE RENAME copyright DESTINATION ${CMAKE_INSTALL_DOCDIR})

set(CPACK_GENERATOR DEB)
set(CPACK_PACKAGE_CONTACT "The u90 authors")
set(CPACK_PACKAGE_DESCRIPTION
  "Runs programs on an emulated mainframe of the 1970s, with its channels, cards,
printer, tapes and discs. It comes with an assembler, a linker, a disassembler,
a monitor and a runner of instruction tests.")
set(CPACK_STRIP_FILES ON)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION otherosfs)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_PACKAGE_SUGGESTS bash-completion)
include(CPack)
