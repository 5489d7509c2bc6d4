project('anomalia', 'cpp',
        version: run_command('library.py', 'version', check: true).stdout().strip(),
        meson_version: '>=0.64',
        default_options: ['cpp_std=c++17'])

root = run_command('library.py', 'root', check: true).stdout().strip()
meson.add_dist_script('library.py', 'copy')

python = import('python').find_installation(pure: false)
numpy = run_command(python, '-c', 'import numpy; print(numpy.get_include())', check: true)

python.extension_module('_ufuncs', 'src/ufuncs.cpp', root / 'include/anomalia/anomalia.cpp',
                        override_options: ['optimization=2'],
                        include_directories: root / 'include',
                        # Not an include directory: Meson refuses one in a venv within the sources.
                        cpp_args: '-I' + numpy.stdout().strip(),
                        dependencies: python.dependency(),
                        subdir: 'anomalia', install: true)
python.install_sources('src/__init__.py', 'src/__init__.pyi', 'src/py.typed',
                       subdir: 'anomalia')
install_data(root / 'LICENSE', install_dir: python.get_install_dir() / 'anomalia')
