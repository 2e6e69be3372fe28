def log = new File(basedir, 'build.log').getText('UTF-8')
def out = new File(basedir, 'target/qsense')
['index.html', 'TEST-qsense.xml', 'free/pulse.csv', 'free/figures/qfi-final.csv', 'free/figures/qfi-final.png'].each {
    assert new File(out, it).length() > 0
}
assert new File(out, 'free/results.json').text.contains('"final states": "simd"')
assert log.contains('free: 1 of 1 checks hold')
assert log.contains('qsense:refresh')
assert log.contains('no study is named "fre"; did you mean "free"?')
assert log.contains('Skipped, as qsense.skip asks.')
assert new File(basedir, 'fresh/mine.json').text.contains('"name": "mine"')
