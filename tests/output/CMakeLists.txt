lcdsim_tests(picture SOURCES glass_png_test.cpp USES lcdsim_output)

add_subdirectory(text)
add_subdirectory(html)
add_subdirectory(wave)
