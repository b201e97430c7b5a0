SetPackageInfo(rec(
  PackageName := "fixcert",
  Subtitle := "Certified answers about endomorphisms of free groups",
  Version := "0.1.0",
  Date := "20/12/2026",
  License := "MIT OR Apache-2.0",
  Status := "other",
  AbstractHTML := "Fixed subgroups, twisted conjugacy, Nielsen numbers and mapping tori.",
  # GAP insists on addresses. The package has none, and .invalid is reserved for saying so.
  PackageWWWHome := "https://fixcert.invalid/",
  README_URL := "https://fixcert.invalid/",
  PackageInfoURL := "https://fixcert.invalid/",
  ArchiveURL := "https://fixcert.invalid/",
  ArchiveFormats := ".tar.gz",
  # A book in this list would need a PDF and web pages, so init.g adds the help text.
  PackageDoc := [],
  Dependencies := rec(
    GAP := ">= 4.12",
    NeededOtherPackages := [],
    SuggestedOtherPackages := [["FGA", ">= 1.4"]],
    ExternalConditions := ["the commands prover and checker of fixcert"]),
  # The commands are looked for at each call, where the error can say how to get them.
  AvailabilityTest := ReturnTrue,
  TestFile := "tst/testall.g",
  Keywords := ["free group", "fixed subgroup", "twisted conjugacy", "Nielsen number"]));
