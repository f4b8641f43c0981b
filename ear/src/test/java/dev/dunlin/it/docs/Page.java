package dev.dunlin.it.docs;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** A Markdown file's code blocks, links and anchors. */
record Page(Path file, String text) {
  private static final Pattern FENCE = Pattern.compile("(?ms)^ *```([^\n]*)\n(.*?)^ *``` *$");
  private static final Pattern HEADING = Pattern.compile("(?m)^#{1,6} +(.+)$");
  private static final Pattern INLINE_LINK = Pattern.compile("]\\(([^)]*)\\)");
  private static final Pattern AUTOLINK = Pattern.compile("<(https?:[^>]*)>");
  private static final Pattern LINK_DEFINITION = Pattern.compile("(?m)^\\[[^]]+]: +(\\S+)");

  record Block(String language, String code) {}

  static Page read(Path file) {
    try {
      return new Page(file, Files.readString(file));
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
  }

  List<Block> blocks() {
    return FENCE
        .matcher(text)
        .results()
        .map(fence -> new Block(fence.group(1), fence.group(2).strip()))
        .toList();
  }

  /** The targets of its links and images, as they are written. */
  List<String> links() {
    String prose = withoutBlocks().replaceAll("`[^`]*`", "");
    return Stream.of(INLINE_LINK, AUTOLINK, LINK_DEFINITION)
        .flatMap(form -> form.matcher(prose).results())
        .map(link -> link.group(1))
        .toList();
  }

  /** The anchors that GitHub gives its headings. */
  Set<String> anchors() {
    Set<String> anchors = new HashSet<>();
    for (MatchResult heading : HEADING.matcher(withoutBlocks()).results().toList()) {
      String slug =
          INLINE_LINK
              .matcher(heading.group(1).strip())
              .replaceAll("")
              .toLowerCase(Locale.ROOT)
              .replaceAll("[^\\p{L}\\p{N} _-]", "")
              .replace(' ', '-');
      String anchor = slug;
      for (int repeat = 1; !anchors.add(anchor); repeat++) {
        anchor = slug + "-" + repeat;
      }
    }
    return anchors;
  }

  private String withoutBlocks() {
    return FENCE.matcher(text).replaceAll("");
  }
}
