package dev.dunlin.imports.sheet;

import dev.dunlin.platform.Refusal;
import java.nio.charset.Charset;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Tells Windows code pages apart by whether a file's words are spelled as some language of that
 * page spells. Statistical detectors need far more text than a few names.
 */
final class CodePages {
  private record Page(Charset charset, Pattern word) {
    static Page of(String name, String word) {
      return new Page(Charset.forName(name), Pattern.compile(word));
    }

    /** Each alphabet lists one language's letters beyond a to z. */
    static Page latin(String name, String... alphabets) {
      return of(
          name,
          Arrays.stream(alphabets)
              .map(letters -> "[a-z" + letters + "]+")
              .collect(Collectors.joining("|", "(?!.*[^a-z]{5})(?=.*[a-z]|.{1,2}$)(?:", ")")));
    }
  }

  /** Letters, and the signs that stand in a word only when it has been decoded wrongly. */
  private static final Pattern WORD =
      Pattern.compile(
          "(?:[\\p{L}\\p{M}&&[^ªº]]|[\\x80-\\x9f\\ufffd¯¹³¼¾¦¨¸×÷¶¬¤]|[£¥©«®»¿¡±](?=\\p{L}))+");

  private static final Pattern QUOTE_OR_SIGN = Pattern.compile("^[«»¿¡]");
  private static final Pattern CAPITAL_INSIDE =
      Pattern.compile("[\\p{Ll}&&[^ß]][\\p{Lu}&&[^A-Z]]|[\\p{Lu}&&[^A-Z]]{2}[\\p{Ll}&&[^ß]]");

  private static final Page WESTERN =
      Page.latin(
          "windows-1252",
          "àâæçéèêëîïôœùûüÿ",
          "äöüßé",
          "áéíñóúü",
          "áàâãçéêíóôõú",
          "àèéìíòóùç",
          "åäöéšž",
          "æøåé",
          "áéëïóö");

  private static final List<Page> OTHERS =
      List.of(
          Page.latin("windows-1252", "áðéíóúýþæö", "æøå", "äöüß"),
          Page.latin(
              "windows-1250",
              "ąćęłńóśźż",
              "áčďéěíňóřšťúůýžäĺľôŕ",
              "áéíóöőúüű",
              "čćđšž",
              "ăâîşţ",
              "äöüßéëç"),
          Page.latin("windows-1254", "çğıöşüâîû\\u0307", "äöüßéèêëáíóúñ"),
          Page.of("windows-1251", "(?![ьъы])(?=.*[аеёиоуыэюяіїє]|.{1,3}$)[а-яёіїєґў]+"),
          Page.of(
              "windows-1253",
              "(?!.*ς.)(?:[α-ωϊϋ]*[άέήίόύώΐΰ][α-ωϊϋ]*|[^\\P{IsGreek}αεηιουω]{0,2}[αεηιουω]{1,2}[νς]?|αε|επε)(?<!σ)"),
          Page.of("windows-1255", "(?!.*[ךםןףץ].)[א-ת]+(?<![כמנצ])"),
          Page.of("windows-1256", "(?!.*[ةى].)\\p{IsArabic}+"),
          Page.of("windows-31j", "[\\p{IsHan}\\p{InHiragana}\\p{InKatakana}]+"),
          Page.of("EUC-KR", "\\p{IsHangul}+"),
          Page.of("GBK", "\\p{IsHan}+"),
          Page.of("Big5", "\\p{IsHan}+"));

  /** For names that mix the letters of several Western languages, when no page fits better. */
  private static final Page LOOSELY_WESTERN =
      Page.latin("windows-1252", "àáâãäåæçèéêëìíîïñòóôõöøùúûüÿœßšž");

  private CodePages() {}

  /** Western European if it fits, else the only reading that does. The lines are by number. */
  static Charset choose(Map<Integer, byte[]> lines) {
    if (suits(WESTERN, lines)) {
      return WESTERN.charset();
    }
    Map<List<String>, Page> readings = new LinkedHashMap<>();
    for (Page page : OTHERS) {
      if (suits(page, lines)) {
        readings.putIfAbsent(
            lines.values().stream().flatMap(line -> words(page, line)).toList(), page);
      }
    }
    if (readings.isEmpty() && suits(LOOSELY_WESTERN, lines)) {
      return LOOSELY_WESTERN.charset();
    }
    // Almost any pair of bytes is some Chinese character, so a reading with more to show wins.
    if (readings.keySet().stream().anyMatch(CodePages::isTelling)) {
      readings.keySet().removeIf(words -> !isTelling(words));
    }
    if (readings.size() == 1) {
      return readings.values().iterator().next().charset();
    }
    String choices =
        readings.entrySet().stream()
            .map(
                reading ->
                    "\""
                        + reading.getKey().stream().findFirst().orElse("")
                        + "\" in "
                        + reading.getValue().charset())
            .collect(Collectors.joining(", or "));
    throw Refusal.invalid(
        "encoding",
        "is needed: the file is not UTF-8, and "
            + (choices.isEmpty() ? "no code page fits its text" : "a word reads as " + choices)
            + lines.keySet().stream()
                .findFirst()
                .map(line -> " (from line " + line + " on)")
                .orElse("")
            + ". Save it as UTF-8, or set the option, as in encoding=windows-1252");
  }

  /** Fewer than one line in twenty may have a word that no language of the page would. */
  private static boolean suits(Page page, Map<Integer, byte[]> lines) {
    return lines.values().stream()
                .filter(line -> !words(page, line).allMatch(word -> fits(page, word)))
                .count()
            * 20
        < lines.size();
  }

  /** Whether a word has kana, or a capital and then small letters. */
  private static boolean isTelling(List<String> words) {
    return words.stream()
        .anyMatch(word -> word.matches(".*[\\p{InHiragana}\\p{InKatakana}].*|\\p{Lu}\\p{Ll}{3,}"));
  }

  private static boolean fits(Page page, String word) {
    String bare = QUOTE_OR_SIGN.matcher(word).replaceFirst("");
    return !CAPITAL_INSIDE.matcher(bare).find()
        && page.word().matcher(bare.toLowerCase(Locale.ROOT)).matches();
  }

  private static Stream<String> words(Page page, byte[] line) {
    return WORD.matcher(new String(line, page.charset()))
        .results()
        .map(MatchResult::group)
        .filter(word -> word.chars().anyMatch(unit -> unit > 127));
  }
}
