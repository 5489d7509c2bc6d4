// main() for Catch2 version 2. Version 3 ships its own.
#define CATCH_CONFIG_MAIN
#include "catch.hpp"
