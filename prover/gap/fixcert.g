# Certified answers about an endomorphism of a free group. doc/fixcert.tex is the help text.
#
#   gap> Read("fixcert.g");
#   gap> F := FreeGroup("a", "b");;
#   gap> hom := GroupHomomorphismByImages(F, F, [F.1, F.2], [F.1, F.2*F.1]);;
#   gap> FixedSubgroup(hom);
#
# Each call runs `prover` and then `checker`. The prover is not trusted: an answer is what the
# checker printed, for the question that was asked. Nothing that either prints is evaluated.

# The private functions.
FIXCERT := rec(alphabet := "aAbBcCdDeEfFgGhHiIjJkKlLmMnNoOpPqQrRsStTuUvVwWxXyYzZ");

# The path of "prover" or "checker".
FIXCERT.Program := function(name)
  local variable, path;
  variable := Concatenation("FIXCERT_", UppercaseString(name));
  path := name;
  if IsBound(GAPInfo.SystemEnvironment.(variable)) then
    path := GAPInfo.SystemEnvironment.(variable);
  elif IsBound(FIXCERT.bin) and IsExecutableFile(Filename(FIXCERT.bin, name)) = true then
    path := Filename(FIXCERT.bin, name);
  fi;
  if not '/' in path then
    path := Filename(DirectoriesSystemPrograms(), path);
  fi;
  if path = fail or IsExecutableFile(path) <> true then
    ErrorNoReturn("fixcert: cannot run the ", name, "; put it on the path, or set ", variable);
  fi;
  return path;
end;

# The exit code and the standard output of a program. Its errors go to the terminal.
FIXCERT.Run := function(program, arguments)
  local output, stream, code;
  output := "";
  stream := OutputTextString(output, true);
  code := Process(DirectoryCurrent(), program, InputTextNone(), stream, arguments);
  CloseStream(stream);
  return rec(code := code, output := output);
end;

# One temporary folder for all calls. GAP removes it on exit.
FIXCERT.Folder := function()
  local folder;
  if not (IsBound(FIXCERT.folder) and IsDirectoryPath(Filename(FIXCERT.folder, ""))) then
    folder := DirectoryTemporary();
    if folder = fail then
      ErrorNoReturn("fixcert: cannot make a temporary folder");
    fi;
    FIXCERT.folder := folder;
  fi;
  return FIXCERT.folder;
end;

# The numbers that GAP gives to the letters a, A, b, B, … of the source of hom.
FIXCERT.Letters := function(hom)
  local letters;
  if not (IsGeneralMapping(hom) and IsFreeGroup(Source(hom)) and IsGroupHomomorphism(hom)) then
    ErrorNoReturn("fixcert: <hom> must be a homomorphism from a free group");
  fi;
  letters := GeneratorsOfGroup(Source(hom));
  if not Length(letters) in [1 .. 26] then
    ErrorNoReturn("fixcert: the rank must be from 1 to 26");
  fi;
  if ForAll(letters, x -> Length(x) = 1) then
    letters := Concatenation(List(letters, x -> LetterRepAssocWord(x)[1] * [1, -1]));
    if IsDuplicateFreeList(letters) then
      return letters;
    fi;
  fi;
  ErrorNoReturn("fixcert: the source of <hom> must be free on letters, as FreeGroup(3) is");
end;

# An element of the source of hom, as the checker prints it. Anything else is this error.
FIXCERT.Spelt := function(hom, element, error)
  local letters, places;
  letters := FIXCERT.Letters(hom);
  if IsIdenticalObj(FamilyObj(element), FamilyObj(One(Source(hom)))) then
    if Length(element) > 2^27 then
      ErrorNoReturn("fixcert: a word is past the limit of 2^27 letters");
    fi;
    places := List(LetterRepAssocWord(element), letter -> Position(letters, letter));
    if not fail in places then
      return CopyToStringRep(FIXCERT.alphabet{places});
    fi;
  fi;
  ErrorNoReturn("fixcert: ", error);
end;

# The element of the source of hom that the checker prints so.
FIXCERT.Element := function(hom, text)
  local letters;
  letters := FIXCERT.Letters(hom){List(text, x -> Position(FIXCERT.alphabet, x))};
  return AssocWordByLetterRep(FamilyObj(One(Source(hom))), letters);
end;

# A word as the prover reads it.
FIXCERT.Written := function(text)
  if IsEmpty(text) then
    return "1";
  fi;
  return text;
end;

# The option `certificate` as a path that no command takes for one of its own options, or fail.
FIXCERT.Kept := function()
  local path;
  path := ValueOption("certificate");
  if path = fail then
    return fail;
  elif not IsString(path) or IsEmpty(path) then
    ErrorNoReturn("fixcert: the option certificate must be the name of a file");
  fi;
  path := UserHomeExpand(CopyToStringRep(path));
  if path[1] = '-' then
    return Concatenation("./", path);
  fi;
  return path;
end;

# The option `effort`, as the arguments that both commands take.
FIXCERT.Effort := function()
  local effort;
  effort := ValueOption("effort");
  if effort = fail then
    return [];
  elif not IsPosInt(effort) then
    ErrorNoReturn("fixcert: the option effort must be a positive integer");
  fi;
  return ["--effort", String(effort)];
end;

# The checker's line of JSON for the certificate that the prover makes with these arguments.
FIXCERT.Verdict := function(map, arguments)
  local prover, checker, effort, source, scratch, target, proved, checked;
  prover := FIXCERT.Program("prover");
  checker := FIXCERT.Program("checker");
  effort := FIXCERT.Effort();
  source := Filename(FIXCERT.Folder(), "map.txt");
  scratch := Filename(FIXCERT.Folder(), "cert.bin");
  target := First([FIXCERT.Kept(), scratch], path -> path <> fail);
  if FileString(source, map) <> Length(map) then
    ErrorNoReturn("fixcert: cannot write ", source);
  fi;
  proved := FIXCERT.Run(prover,
    Concatenation(["emit", "--file", source, "-o", target, "--json"], arguments, effort));
  checked := fail;
  if proved.code = 0 and IsExistingFile(target) and not IsDirectoryPath(target) then
    checked := FIXCERT.Run(checker, Concatenation(["verify", "--json", target], effort));
  fi;
  RemoveFile(source);
  if IsDirectoryPath(scratch) then
    RemoveDirectoryRecursively(ShallowCopy(scratch));
  else
    RemoveFile(scratch);
  fi;
  if proved.code <> 0 then
    ErrorNoReturn("fixcert: the prover failed with exit code ", proved.code);
  elif checked = fail then
    ErrorNoReturn("fixcert: the prover wrote no certificate");
  elif checked.code <> 0 then
    ErrorNoReturn("fixcert: the checker failed with exit code ", checked.code);
  elif not StartsWith(checked.output, "{\"accepted\": true,") then
    ErrorNoReturn("fixcert: the checker printed no verdict; is it fixcert's checker?");
  fi;
  return checked.output;
end;

# Takes one value off a stack of tokens, each of them a bracket, a string or a literal.
FIXCERT.Value := function(tokens)
  local token, value, key;
  token := Remove(tokens);
  if token = "[" then
    value := [];
    while Last(tokens) <> "]" do
      Add(value, FIXCERT.Value(tokens));
    od;
  elif token = "{" then
    value := rec();
    while Last(tokens) <> "}" do
      key := FIXCERT.Value(tokens);
      value.(key) := FIXCERT.Value(tokens);
    od;
  elif token[1] = '"' then
    return token{[2 .. Length(token) - 1]};
  elif token in ["true", "false"] then
    return token = "true";
  else
    # This is fail for null.
    return Int(token);
  fi;
  Remove(tokens);
  return value;
end;

# A verdict as a record. Its strings hold no spaces, brackets, commas or colons.
FIXCERT.Record := function(json)
  local bracket;
  for bracket in "[]{}" do
    json := ReplacedString(json, [bracket], [' ', bracket, ' ']);
  od;
  return FIXCERT.Value(Reversed(SplitString(json, "", " ,:\n")));
end;

# The checked answer to a claim about hom. Further arguments go to the prover.
FIXCERT.Answer := function(hom, claim, arguments...)
  local generators, map, rules, i, name, verdict, key;
  FIXCERT.Letters(hom);
  generators := GeneratorsOfGroup(Source(hom));
  map := rec();
  rules := "";
  for i in [1 .. Length(generators)] do
    name := FIXCERT.alphabet{[2 * i - 1]};
    map.(name) := FIXCERT.Spelt(hom, ImagesRepresentative(hom, generators[i]),
      "<hom> must map its source into itself");
    Append(rules, Concatenation(name, "->", FIXCERT.Written(map.(name)), "\n"));
  od;
  verdict := FIXCERT.Record(FIXCERT.Verdict(rules, Concatenation(["--claim", claim], arguments)));
  key := ReplacedString(claim, "-", "_");
  if verdict.map <> map then
    ErrorNoReturn("fixcert: the certificate is for another map");
  elif not IsBound(verdict.(key)) then
    ErrorNoReturn("fixcert: the certificate does not make the claim ", claim);
  fi;
  return verdict.(key);
end;

# The subgroup with the basis that the checker prints so.
FIXCERT.Subgroup := {hom, basis} ->
  SubgroupNC(Source(hom), List(basis, word -> FIXCERT.Element(hom, word)));

# The subgroup of the elements that hom fixes. Its generators are a free basis.
FixedSubgroup := hom -> FIXCERT.Subgroup(hom, FIXCERT.Answer(hom, "fix"));

# The intersection of the images of all powers of hom. Its generators are a free basis.
StableImage := hom -> FIXCERT.Subgroup(hom, FIXCERT.Answer(hom, "stable-image"));

# Whether the group < a, b, …, t | a^t = hom(a), b^t = hom(b), … > is word-hyperbolic.
IsHyperbolicMappingTorus := hom -> FIXCERT.Answer(hom, "mapping-torus").hyperbolic;

# An element w with u = hom(w) * v / w, or fail.
TwistedConjugator := function(hom, u, v)
  local sides, answer;
  sides := List([u, v], x -> FIXCERT.Spelt(hom, x, "<u> and <v> must be in the source of <hom>"));
  answer := FIXCERT.Answer(hom, "twisted",
    "--left", FIXCERT.Written(sides[1]), "--right", FIXCERT.Written(sides[2]));
  if [answer.left, answer.right] <> sides then
    ErrorNoReturn("fixcert: the certificate is for another equation");
  elif answer.solution = fail then
    return fail;
  fi;
  return FIXCERT.Element(hom, answer.solution.W);
end;

# The number of Nielsen classes of non-zero index.
NielsenNumber := hom -> FIXCERT.Answer(hom, "nielsen").number;

# For each of them: a word u in it, its index, and the subgroup of the w with hom(w) = u * w / u.
EssentialNielsenClasses := hom -> List(FIXCERT.Answer(hom, "nielsen").classes, class -> rec(
  word := FIXCERT.Element(hom, class.word),
  index := class.index,
  subgroup := FIXCERT.Subgroup(hom, class.fix)));
