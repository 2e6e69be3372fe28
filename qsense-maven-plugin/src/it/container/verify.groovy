def log = new File(basedir, 'build.log').getText('UTF-8')
assert log.count('1 of 1 checks hold') == 1
assert log.contains('Nothing to do: sample:container')
assert log.contains('Toolchain: JDK')
assert log.contains('no JDK in toolchains.xml provides {vendor=absent}')
assert log.contains('written as CSV only')
assert new File(basedir, 'target/qsense/TEST-qsense.xml').getText('UTF-8').contains('classname="frei-\u00fc"')
assert !new File(basedir, 'target/qsense/index.html').text.contains('<img')
