def log = new File(basedir, 'build.log').getText('UTF-8')
// Every study ran, and the failure lists every miss.
def failure = log.substring(log.indexOf('Checks failed'))
assert failure.contains('first: qfi.mean is 1.153007, below the minimum 2')
assert failure.contains('first: qfi.max is 1.153007, above the maximum 1.0001')
assert failure.contains('second: qfi.min is 1.153007, above the maximum 1')
assert new File(basedir, 'target/qsense/TEST-qsense.xml').text.count('<failure') == 3

// The refresh moved the regression value, and left the claim to fail again.
def refreshed = new File(basedir, 'src/studies/first.json').text
assert refreshed.contains('"expected": 1.153007,')
assert refreshed.contains('"min": 2,')
