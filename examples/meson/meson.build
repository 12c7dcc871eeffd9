project('columns', 'c', default_options: ['c_std=c99', 'warning_level=3'])

haxc = find_program('haxc', native: true)

layout = custom_target(
  'layout',
  input: 'layout.hax',
  output: ['layout.c', 'layout.h'],
  depfile: 'layout.d',
  command: [
    haxc, 'emit', '@INPUT@', '--lib',
    '-o', '@OUTPUT0@', '--header', '@OUTPUT1@', '--depfile', '@DEPFILE@',
  ],
)

executable('columns', 'main.c', layout)
