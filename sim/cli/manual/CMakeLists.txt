# The manual page and shell completion, written at build time from the program's own flag tables.
add_executable(lcdsim_manual_writer completion.cpp main.cpp manual_page.cpp)
target_link_libraries(lcdsim_manual_writer PRIVATE lcdsim_commands)
target_compile_definitions(lcdsim_manual_writer PRIVATE LCDSIM_VERSION="${PROJECT_VERSION}")
target_compile_options(lcdsim_manual_writer PRIVATE -O0)
lcdsim_target_defaults(lcdsim_manual_writer)

set(page "${PROJECT_BINARY_DIR}/share/man/man1/lcdsim.1")
set(bash "${PROJECT_BINARY_DIR}/share/bash-completion/completions/lcdsim")
set(zsh "${PROJECT_BINARY_DIR}/share/zsh/vendor-completions/_lcdsim")
add_custom_command(OUTPUT "${page}" "${bash}" "${zsh}"
  COMMAND lcdsim_manual_writer "${page}" "${bash}" "${zsh}" DEPENDS lcdsim_manual_writer VERBATIM)
add_custom_target(lcdsim_manual ALL DEPENDS "${page}" "${bash}" "${zsh}")

install(FILES "${page}" DESTINATION share/man/man1)
install(FILES "${bash}" DESTINATION share/bash-completion/completions)
install(FILES "${zsh}" DESTINATION share/zsh/vendor-completions)
