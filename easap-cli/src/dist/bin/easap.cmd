@echo off
rem Starts easap. JAVA_HOME picks the Java, EASAP_OPTS adds options for it, and CLASSPATH adds plug-ins.
setlocal DisableDelayedExpansion

set "JAVA=java"
if defined JAVA_HOME set "JAVA=%JAVA_HOME%\bin\java"

"%JAVA%" -version >nul 2>&1
if not %ERRORLEVEL% equ 0 goto missing

rem Only Java 17 and later know this option, which is simpler than parsing the version.
"%JAVA%" --enable-native-access=ALL-UNNAMED -version >nul 2>&1
if not %ERRORLEVEL% equ 0 goto old

set "OPTIONS=-Xshare:auto -Xlog:disable -XX:-UsePerfData -XX:MaxRAMPercentage=75 -Djava.awt.headless=true"
set "OPTIONS=%OPTIONS% -Dshut.up.ojAlgo=true -Dguice_bytecode_gen_option=DISABLED --add-modules=jdk.incubator.vector"
set "OPTIONS=%OPTIONS% -XX:CompileCommand=quiet -XX:CompileCommand=dontinline,io.easap.internal.kernel.Vector*::*"
set "OPTIONS=%OPTIONS% -XX:CompileCommand=CompileThresholdScaling,io.easap.internal.kernel.Vector*::*,0.05"
set "OPTIONS=%OPTIONS% -XX:MaxRecursiveInlineLevel=0 -XX:CompileCommand=dontinline,io.easap.internal.kernel.Gemm::add"
set "JARS=%~dp0..\lib\*"
if defined CLASSPATH set "JARS=%CLASSPATH%;%JARS%"

"%JAVA%" %OPTIONS% %EASAP_OPTS% -cp "%JARS%" io.easap.cli.Main %*
exit /b %ERRORLEVEL%

:missing
echo easap: Java 17 or later is needed, but there is no "%JAVA%". Install it, or point JAVA_HOME at it. 1>&2
exit /b 1

:old
echo easap: Java 17 or later is needed, but "%JAVA%" is older. Point JAVA_HOME at a newer one. 1>&2
exit /b 1
