# All the code is in one file, so that it can also be read without the package.
ReadPackage("fixcert", "fixcert.g");

HELP_ADD_BOOK("fixcert", GAPInfo.PackagesInfo.fixcert[1].Subtitle,
  DirectoriesPackageLibrary("fixcert", "doc")[1]);

# pip puts the package in PREFIX/share/gap/pkg, and the commands in PREFIX/bin.
# The paths go up from the package, so that a link to it leads to the same place.
FIXCERT.home := DirectoriesPackageLibrary("fixcert", "")[1];
if IsExistingFile(Filename(FIXCERT.home, "../../../../share/gap/pkg/fixcert/init.g")) then
  FIXCERT.bin := Directory(Filename(FIXCERT.home, "../../../../bin"));
fi;
