project('anomalia', 'cpp',
        version: run_command('library.py', 'version', check: true).stdout().strip(),
        meson_version: '>=0.64',
        default_options: ['cpp_std=c++17'])

root = run_command('library.py', 'root', check: true).stdout().strip()
compiled_mode = run_command('library.py', 'sources', check: true).stdout().split()
meson.add_dist_script('library.py', 'copy')

python = import('python').find_installation(pure: false)
numpy = run_command(python, '-c', 'import numpy; print(numpy.get_include())', check: true)

python.extension_module('_ufuncs', 'src/ufuncs.cpp', 'src/series.cpp', compiled_mode,
                        override_options: ['optimization=2'],
                        include_directories: root / 'include',
                        # Not an include directory: Meson refuses one in a venv within the sources.
                        cpp_args: ['-DANOMALIA_COMPILED', '-I' + numpy.stdout().strip()],
                        dependencies: python.dependency(),
                        subdir: 'anomalia', install: true)

package = python.get_install_dir() / 'anomalia'
install_subdir('src/anomalia', install_dir: package, strip_directory: true,
               exclude_directories: '__pycache__')
install_subdir(root / 'include', install_dir: package)
install_data(root / 'LICENSE', install_dir: package)
