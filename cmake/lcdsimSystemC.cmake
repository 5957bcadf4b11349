# Defines lcdsim::systemc if SystemC can be found. The LCD's sc_module is a header, so each project
# compiles it against its own SystemC: a SystemC::systemc target, $SYSTEMC_HOME, or the system's.
function(lcdsim_add_systemc_target library headers)
  if(TARGET lcdsim::systemc)
    return()
  endif()
  if(TARGET SystemC::systemc)
    set(systemc SystemC::systemc)
  else()
    find_path(LCDSIM_SYSTEMC_INCLUDE systemc.h
      HINTS ENV SYSTEMC_INCLUDE ENV SYSTEMC_HOME PATH_SUFFIXES include)
    find_library(LCDSIM_SYSTEMC_LIBRARY systemc
      HINTS ENV SYSTEMC_LIBDIR ENV SYSTEMC_HOME PATH_SUFFIXES lib lib-linux64)
    if(NOT LCDSIM_SYSTEMC_INCLUDE OR NOT LCDSIM_SYSTEMC_LIBRARY)
      return()
    endif()
    set(systemc "${LCDSIM_SYSTEMC_LIBRARY}")
    list(APPEND headers "${LCDSIM_SYSTEMC_INCLUDE}")
  endif()
  add_library(lcdsim::systemc INTERFACE IMPORTED GLOBAL)
  target_include_directories(lcdsim::systemc INTERFACE ${headers})
  target_link_libraries(lcdsim::systemc INTERFACE ${library} "${systemc}")
endfunction()
