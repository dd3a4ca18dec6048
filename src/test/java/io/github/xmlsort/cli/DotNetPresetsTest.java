package io.github.xmlsort.cli;

import static io.github.xmlsort.cli.PresetAssertions.assertSorts;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** These orders are released: a test that fails here means that users' files would change. */
class DotNetPresetsTest {
  private static final String HEADER =
      """
      <root>
        <!-- <data name="Z">sample</data> <data name="A">sample</data> -->
        <xsd:schema xmlns:xsd="http://www.w3.org/2001/XMLSchema">
          <xsd:element name="metadata"/><xsd:element name="assembly"/>
        </xsd:schema>
        <resheader name="version"/>
        <resheader name="reader"/>
      """;

  @Test
  void entriesComeInUpperCaseOrderWithoutTheDesignersMark() {
    assertResx(
        """
        <data name="ok_1"/>
        <data name="Okay"/>
        <data name="&gt;&gt;ok.Name"/>
        <data name="ok.Text"/>
        <data name="ok.Location"/>
        <data name="Step2"/>
        <data name="Step10"/>
        <data name="$this.Text"/>
        """,
        """
        <data name="$this.Text"/>
        <data name="ok.Location"/>
        <data name="&gt;&gt;ok.Name"/>
        <data name="ok.Text"/>
        <data name="Okay"/>
        <data name="ok_1"/>
        <data name="Step10"/>
        <data name="Step2"/>
        """);
  }

  @Test
  void aliasesGoAheadOfMetadataAndData() {
    assertResx(
        """
        <data name="z"/>
        <assembly alias="Y" name="Y, Version=4.0.0.0"/>
        <metadata name="tip.TrayLocation" type="Y.Point, Y"/>
        <data name="b" type="Y.Size, Y"/>
        <assembly alias="X" name="X, Version=4.0.0.0"/>
        <data name="a" type="X.Int32, X"/>
        """,
        """
        <assembly alias="X" name="X, Version=4.0.0.0"/>
        <assembly alias="Y" name="Y, Version=4.0.0.0"/>
        <metadata name="tip.TrayLocation" type="Y.Point, Y"/>
        <data name="a" type="X.Int32, X"/>
        <data name="b" type="Y.Size, Y"/>
        <data name="z"/>
        """);
  }

  @Test
  void repeatedNamesAndAliasesKeepTheirOrder() {
    String aliases = "<assembly alias='X' name='X, Version=4'/><assembly alias='X' name='X'/>";
    String repeats = "<data name='b'>2</data><data name='B'>3</data><data name='b'>1</data>";
    assertResx(repeats + aliases + "<data name='a'/>", aliases + "<data name='a'/>" + repeats);
  }

  @Test
  void aCommentKeepsASecondDefinitionFromTheEntriesAbove() {
    String entries =
        """
        <assembly alias="X" name="One"/>
        <data name="%s" type="T, X"/>
        <data name="%s" type="T, X"/>
        <!-- From here on, X is Two. -->
        <assembly alias="X" name="Two"/>
        <data name="a" type="T, X"/>
        """;
    assertResx(entries.formatted("z", "y"), entries.formatted("y", "z"));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "PackageReference",
        "PackageVersion",
        "GlobalPackageReference",
        "ProjectReference"
      })
  void referencesComeByIdInAnyCaseAndRepeatsKeepTheirOrder(String kind) {
    assertItems(
        """
        <R Include="xunit" Version="2" Condition="'$(A)' == 'z'"/>
        <R Include="Zed"><Version>1</Version><Aliases>z</Aliases></R>
        <R Include="XUnit" Version="1"/>
        <R Include="abc"/>
        """
            .replace("R", kind),
        """
        <R Include="abc"/>
        <R Include="xunit" Version="2" Condition="'$(A)' == 'z'"/>
        <R Include="XUnit" Version="1"/>
        <R Include="Zed"><Version>1</Version><Aliases>z</Aliases></R>
        """
            .replace("R", kind));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "<PackageReference Update='a' Version='2'/>",
        "<PackageReference Remove='a'/>",
        "<PackageReference Include='@(Other)'/>",
        "<PackageReference Include='a' Exclude='@(PackageReference)'/>",
        "<PackageReference Include='a' Condition=\"'@(PackageReference)' == ''\"/>",
        "<PackageReference Include='$(Id)'/>",
        "<PackageReference Include='z;a'/>",
        "<Compile Include='z.fs'/><Compile Include='a.fs'/>",
        "<ProjectReference Include='z'/><ProjectReference Include='@(ProjectReference)'/>",
        "\n\n<!-- Tests -->\n",
        "</ItemGroup><ItemGroup>"
      })
  void nothingPasses(String fixed) {
    String pair = "<PackageReference Include='%s'/><PackageReference Include='%s'/>";
    assertItems(
        pair.formatted("d", "c") + fixed + pair.formatted("b", "a"),
        pair.formatted("c", "d") + fixed + pair.formatted("a", "b"));
  }

  @Test
  void anOldProjectIsSortedInEachBranchButNotInATarget() {
    String project =
        """
        <Project xmlns="http://schemas.microsoft.com/developer/msbuild/2003">
          <Import Project="z"/><Import Project="a"/>
          <PropertyGroup><Z>1</Z><A>$(Z)</A></PropertyGroup>
          <ItemGroup>%1$s</ItemGroup>
          <Choose>
            <When Condition="z"><ItemGroup>%1$s</ItemGroup></When>
            <When Condition="a"/>
            <Otherwise><ItemGroup>%1$s</ItemGroup></Otherwise>
          </Choose>
          <Target Name="T"><ItemGroup>%2$s</ItemGroup></Target>
        </Project>
        """;
    String a = "<ProjectReference Include='$(Root)a.csproj'/>";
    String z = "<ProjectReference Include='$(Root)z.csproj'/>";
    assertSorts("nuget", project.formatted(z + a, z + a), project.formatted(a + z, z + a));
  }

  private static void assertResx(String before, String after) {
    assertSorts("resx", HEADER + before + "</root>", HEADER + after + "</root>");
  }

  private static void assertItems(String before, String after) {
    String project = "<Project Sdk='S'><ItemGroup>\n%s</ItemGroup></Project>";
    assertSorts("nuget", project.formatted(before), project.formatted(after));
  }
}
