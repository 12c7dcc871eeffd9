project('{{name}}', 'c', default_options: ['c_std=c99', 'warning_level=3'])

cc = meson.get_compiler('c')
haxc = find_program('haxc', native: true)

gauge = custom_target(
  'gauge',
  input: 'gauge.hax',
  output: ['gauge.c', 'gauge.h'],
  depfile: 'gauge.d',
  command: [
    haxc, 'emit', '@INPUT@', '--lib',
    '-o', '@OUTPUT0@', '--header', '@OUTPUT1@', '--depfile', '@DEPFILE@',
  ],
)

app = executable(
  'app',
  'main.c',
  gauge,
  # A fused a * b + c would round differently on some CPUs.
  c_args: cc.get_supported_arguments('-ffp-contract=off'),
  dependencies: cc.find_library('m', required: false),
)

test('gauge', haxc, args: ['test', files('gauge.hax')])
test('app', app)
