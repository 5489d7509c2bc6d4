foreach(anomalia_component IN LISTS anomalia_FIND_COMPONENTS)
  if(anomalia_component MATCHES "^(anomalia|compiled|c)$")
    set(anomalia_${anomalia_component}_FOUND TRUE)
  elseif(anomalia_FIND_REQUIRED_${anomalia_component})
    set(anomalia_FOUND FALSE)
    set(anomalia_NOT_FOUND_MESSAGE
        "There is no component '${anomalia_component}', only anomalia, compiled and c.")
    return()
  endif()
endforeach()

include(${CMAKE_CURRENT_LIST_DIR}/anomalia-targets.cmake)
include(${CMAKE_CURRENT_LIST_DIR}/compiled.cmake)
