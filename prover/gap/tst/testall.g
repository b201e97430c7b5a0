LoadPackage("fixcert");
TestDirectory(DirectoriesPackageLibrary("fixcert", "tst"), rec(exitGAP := true));
