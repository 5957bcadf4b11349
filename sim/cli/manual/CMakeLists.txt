# The manual page, shell completion and command reference, written from the program's flag tables.
add_executable(lcdsim_manual_writer completion.cpp main.cpp manual_page.cpp reference.cpp)
target_link_libraries(lcdsim_manual_writer PRIVATE lcdsim_commands lcdsim_help)
target_compile_definitions(lcdsim_manual_writer PRIVATE LCDSIM_VERSION="${PROJECT_VERSION}")
target_compile_options(lcdsim_manual_writer PRIVATE -O0)
lcdsim_target_defaults(lcdsim_manual_writer)

set(page "${PROJECT_BINARY_DIR}/share/man/man1/lcdsim.1")
set(bash "${PROJECT_BINARY_DIR}/share/bash-completion/completions/lcdsim")
set(zsh "${PROJECT_BINARY_DIR}/share/zsh/vendor-completions/_lcdsim")
set(written "${page}" "${bash}" "${zsh}" "${PROJECT_BINARY_DIR}/commands.md")
add_custom_command(OUTPUT ${written}
  COMMAND lcdsim_manual_writer ${written} DEPENDS lcdsim_manual_writer VERBATIM)
add_custom_target(lcdsim_manual ALL DEPENDS ${written})

install(FILES "${page}" DESTINATION share/man/man1)
install(FILES "${bash}" DESTINATION share/bash-completion/completions)
install(FILES "${zsh}" DESTINATION share/zsh/vendor-completions)
