add_subdirectory(library)
add_subdirectory(dpi)
add_subdirectory(systemc)
add_subdirectory(vhdl)
