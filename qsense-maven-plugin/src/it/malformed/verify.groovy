def log = new File(basedir, 'build.log').getText('UTF-8')
assert log.contains('typo.json:5: bath.strenght: unknown key; did you mean "strength"?')
assert !log.contains('at io.qsense.cli')
assert !new File(basedir, 'target/qsense').exists()
