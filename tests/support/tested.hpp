// How the measures reach the library. A test of a copy built with other flags defines this first.
#pragma once

#ifndef TESTED
#define TESTED(T, function) anomalia::function
#endif
