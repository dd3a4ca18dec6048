package io.github.xmlsort.cli;

import static io.github.xmlsort.cli.PresetAssertions.assertKeeps;
import static io.github.xmlsort.cli.PresetAssertions.assertSorts;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** These orders are released: a test that fails here means that users' files would change. */
class SalesforcePresetTest {

  @ParameterizedTest
  @ValueSource(strings = {"Profile", "PermissionSet", "MutingPermissionSet"})
  void entriesGoByKindAndThenByCharacterCode(String root) {
    assertSorts(
        "salesforce",
        document(
            root,
            """
            <userLicense>Salesforce</userLicense>
            <fieldPermissions><editable>false</editable><field>Account.b__c</field></fieldPermissions>
            <fieldPermissions><editable>false</editable><field>Account.Z_9__c</field></fieldPermissions>
            <fieldPermissions><editable>true</editable><field>Account.Z_10__c</field></fieldPermissions>
            <fieldPermissions><editable>true</editable><field>Account.ZIP__c</field></fieldPermissions>
            <custom>true</custom>
            <fullName>Sales</fullName>
            """),
        document(
            root,
            """
            <fullName>Sales</fullName>
            <custom>true</custom>
            <fieldPermissions><editable>true</editable><field>Account.ZIP__c</field></fieldPermissions>
            <fieldPermissions><editable>true</editable><field>Account.Z_10__c</field></fieldPermissions>
            <fieldPermissions><editable>false</editable><field>Account.Z_9__c</field></fieldPermissions>
            <fieldPermissions><editable>false</editable><field>Account.b__c</field></fieldPermissions>
            <userLicense>Salesforce</userLicense>
            """));
  }

  @ParameterizedTest
  @CsvSource({
    "agentAccesses, agentName",
    "applicationVisibilities, application",
    "categoryGroupVisibilities, dataCategoryGroup",
    "classAccesses, apexClass",
    "externalCredentialPrincipalAccesses, externalCredentialPrincipal",
    "externalDataSourceAccesses, externalDataSource",
    "flowAccesses, flow",
    "layoutAssignments, layout",
    "objectPermissions, object",
    "pageAccesses, apexPage",
    "recordTypeVisibilities, recordType",
    "servicePresenceStatusAccesses, servicePresenceStatus",
    "tabVisibilities, tab",
    "userPermissions, name"
  })
  void eachKindGoesByWhatItNames(String kind, String child) {
    String entry = "<%1$s><enabled>%3$s</enabled><%2$s>%4$s</%2$s></%1$s>";
    String a = entry.formatted(kind, child, true, "A");
    String b = entry.formatted(kind, child, false, "B");
    assertSorts("salesforce", document("Profile", b + a), document("Profile", a + b));
  }

  @Test
  void aLayoutWithoutARecordTypeComesFirstAndAddressRangesStay() {
    String assignment = "<layoutAssignments><layout>%s</layout>%s</layoutAssignments>";
    String plain = assignment.formatted("A", "");
    String typed = assignment.formatted("A", "<recordType>Z</recordType>");
    String other = assignment.formatted("B", "<recordType>A</recordType>");
    String range = "<loginIpRanges><startAddress>10.0.0.%d</startAddress></loginIpRanges>";
    String ranges = range.formatted(2) + range.formatted(1);
    assertSorts(
        "salesforce",
        document("Profile", ranges + other + typed + plain),
        document("Profile", plain + typed + other + ranges));
  }

  @Test
  void labelsGoByFullName() {
    String a = "<labels><fullName>Zoom</fullName><categories>z</categories></labels>";
    String b = "<labels><fullName>about</fullName><categories>a</categories></labels>";
    assertSorts("salesforce", document("CustomLabels", b + a), document("CustomLabels", a + b));
  }

  @Test
  void aManifestKeepsTheOrderOfItsSchema() {
    assertSorts(
        "salesforce",
        document(
            "Package",
            """
            <fullName>p</fullName><description/>
            <types><members>A</members><name>Flow</name></types>
            <types><members>b</members><members>Z</members><members>*</members><name>ApexClass</name></types>
            <version>60.0</version>
            """),
        document(
            "Package",
            """
            <fullName>p</fullName><description/>
            <types><members>*</members><members>Z</members><members>b</members><name>ApexClass</name></types>
            <types><members>A</members><name>Flow</name></types>
            <version>60.0</version>
            """));
  }

  @ParameterizedTest
  @CsvSource({"GlobalValueSet, customValue", "Layout, layoutSections", "CustomObject, labels"})
  void otherMetadataStays(String root, String item) {
    String items = "<%1$s><fullName>z</fullName></%1$s><%1$s><fullName>a</fullName></%1$s>";
    assertKeeps("salesforce", document(root, items.formatted(item)));
  }

  private static String document(String root, String content) {
    return "<%1$s xmlns='http://soap.sforce.com/2006/04/metadata'>\n%2$s</%1$s>"
        .formatted(root, content);
  }
}
