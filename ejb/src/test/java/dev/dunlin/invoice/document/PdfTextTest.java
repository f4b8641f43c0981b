package dev.dunlin.invoice.document;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import dev.dunlin.invoice.line.InvoiceLine;
import dev.dunlin.platform.account.Address;
import dev.dunlin.platform.account.Party;
import java.util.List;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class PdfTextTest {
  @ParameterizedTest
  @ValueSource(
      strings = {
        "Łódź Café Größe Việt Ștefănești office",
        "Ελληνικά Συστήματα Α.Ε. Ἀθῆναι",
        "ООО «Ромашка» Їжак Ђердап Қазақ",
        "<img src='file:///logo.png'> &amp; ) Tj \\"
      })
  void printsANameAsItWasGiven(String name) {
    assertThat(SampleInvoice.billedTo(name).print().text()).contains("\n" + name + "\n");
  }

  @Test
  void marksWhatCannotBePrintedAndDropsWhatIsInvisible() {
    String name = "A😀B漢C\0D\ud800E\u202eF\tGe\u0301";

    assertThat(SampleInvoice.billedTo(name).print().text()).contains("A�B�C�D�EF Gé\n");
  }

  @Test
  void wrapsAtSpacesAndBreaksOnlyWhatHasNone() {
    String words = SampleInvoice.billedTo("Щит ".repeat(100)).print().text();
    String unbroken = SampleInvoice.billedTo("Щ".repeat(500)).print().text();

    assertThat(words.split("\\s")).filteredOn("Щит"::equals).hasSize(100);
    assertThat(unbroken.lines().filter(line -> line.startsWith("Щ")))
        .hasSizeGreaterThan(10)
        .allMatch(line -> line.length() < 35);
    assertThat(unbroken.replace("\n", "")).contains("Щ".repeat(500));
  }

  @Test
  void drawsRightToLeftTextFromItsEndAndKeepsNumbersAndBracketsReadable() {
    assertThat(SampleInvoice.billedTo("אבג (12)").print().drawn()).contains("(12) גבא");
  }

  @ParameterizedTest
  @CsvSource({
    "شركة, feb7 feae fedb fe94",
    "سلام, feb3 fefc fee1",
    "بَيت, fe91 64e fef4 fe96",
    "پیک, fb58 fbff fb8f",
    "بء, fe8f fe80"
  })
  void joinsArabicLetters(String word, String forms) {
    String joined = ArabicJoining.join(word, form -> true);

    assertThat(joined.chars().mapToObj(Integer::toHexString).collect(joining(" ")))
        .isEqualTo(forms);
    assertThat(ArabicJoining.join(word, form -> false)).isEqualTo(word);
  }

  @Property(tries = 60, seed = "882")
  void anyTextPrintsWithinTheMarginsAndLeavesTheTotalsAlone(@ForAll("anyText") String text) {
    SampleInvoice invoice = new SampleInvoice();
    invoice.buyer = new Party(text, text, new Address(text, text, text, text, text, text), text);
    invoice.memo = text;
    invoice.lines = List.of(InvoiceLine.oneOff(text, 1234));

    assertThat(invoice.print().text()).contains("Total $12.34\nAmount due $12.34 USD\n");
  }

  @Provide
  Arbitrary<String> anyText() {
    return Arbitraries.oneOf(
            Arbitraries.integers().between(0, 0xFF),
            Arbitraries.integers().between(0x300, 0x6FF),
            Arbitraries.integers().between(0x590, 0x6FF),
            Arbitraries.integers().between(0x2000, 0x206F),
            Arbitraries.integers().between(0xD800, 0xFFFF),
            Arbitraries.integers().between(0, Character.MAX_CODE_POINT))
        .list()
        .ofMaxSize(500)
        .map(characters -> characters.stream().map(Character::toString).collect(joining()));
  }
}
