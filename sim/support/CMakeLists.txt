lcdsim_component(support
  SOURCES cleanup.cpp descriptor.cpp files.cpp process.cpp progress.cpp spool.cpp
          text.cpp text_file.cpp units.cpp
  USES lcdsim_model fmt::fmt Threads::Threads)
