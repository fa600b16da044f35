@echo off
rem Runs Sojourn. JAVA_HOME picks the JDK, and SOJOURN_JAVA_OPTS adds options such as -Xmx8g.
setlocal
set "JAVA=java"
if defined JAVA_HOME set "JAVA=%JAVA_HOME%\bin\java"
"%JAVA%" -XX:+UseSerialGC -Dsun.misc.unsafe.memory.access=allow %SOJOURN_JAVA_OPTS% -jar "%~dp0..\lib\sojourn-launcher.jar" %*
exit /b %ERRORLEVEL%
