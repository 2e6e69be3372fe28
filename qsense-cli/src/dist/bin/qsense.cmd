@echo off
setlocal
set "JAVA=java"
if defined JAVA_HOME set "JAVA=%JAVA_HOME%\bin\java"
"%JAVA%" "@%~dp0..\lib\jvm.args" %QSENSE_OPTS% -cp "%~dp0..\lib\*" io.qsense.cli.internal.Main %*
exit /b %ERRORLEVEL%
