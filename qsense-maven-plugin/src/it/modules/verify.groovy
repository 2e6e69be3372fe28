def log = new File(basedir, 'build.log').getText('UTF-8')
assert new File(basedir, 'lab/target/qsense/free/results.json').text.contains('"final states": "scalar"')
// The root steps aside for its module, but fails when it is built alone.
assert log.contains('Nothing to do')
assert log.contains('There are no studies')
