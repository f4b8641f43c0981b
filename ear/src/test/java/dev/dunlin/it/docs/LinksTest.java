package dev.dunlin.it.docs;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.URI;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A link to another site is checked for its form, and never fetched. */
class LinksTest {
  private static final Path ROOT = Path.of("..").toAbsolutePath().normalize();
  private static final Set<String> NOT_SOURCES = Set.of(".git", ".dunlin", ".idea", "target");
  private static final Pattern PAGE_IN_SOURCE = Pattern.compile("\\bdocs/[\\w/-]+\\.md(#[\\w-]+)?");

  @Test
  void everyLinkLeadsToAFileAndAHeading() throws IOException {
    List<Page> pages = filesUnder(ROOT).stream().filter(LinksTest::isPage).map(Page::read).toList();

    assertThat(pages).extracting(Page::file).contains(ROOT.resolve("README.md"));
    assertThat(
            pages.stream().flatMap(page -> brokenLinks(page).map(link -> where(page.file(), link))))
        .isEmpty();
  }

  @Test
  void theIndexListsEveryPage() throws IOException {
    Path manual = ROOT.resolve("docs");
    Page index = Page.read(manual.resolve("README.md"));

    assertThat(index.links())
        .containsAll(
            filesUnder(manual).stream()
                .filter(file -> isPage(file) && !file.equals(index.file()))
                .map(file -> manual.relativize(file).toString())
                .toList());
  }

  @Test
  void everyPageThatASourceFileNamesExists() throws IOException {
    List<String> named = new ArrayList<>();
    List<String> missing = new ArrayList<>();
    for (Path file : filesUnder(ROOT)) {
      if (!isPage(file)) {
        // Any bytes can be read in this charset, so binary files need no rule of their own.
        for (String link : pagesNamedIn(Files.readString(file, ISO_8859_1))) {
          named.add(link);
          if (!leadsSomewhere(ROOT.resolve("README.md"), link)) {
            missing.add(where(file, link));
          }
        }
      }
    }

    assertThat(named).isNotEmpty();
    assertThat(missing).isEmpty();
  }

  @Test
  void tellsBrokenLinksFromGoodOnes(@TempDir Path directory) throws IOException {
    Files.writeString(directory.resolve("other.md"), "# `./dunlin run`, again\n## Tax\n## Tax\n");
    Path file =
        Files.writeString(
            directory.resolve("page.md"),
            """
            # Top
            [Good](#top), [good](other.md#dunlin-run-again), [good](other.md#tax-1),
            <https://example.com/good>, and `items[0](not-a-link)`.
            ```sh
            # Comment [](not-a-link)
            ```
            [Bad](gone.md), ![bad](gone.png), [bad](other.md#tax-2), [bad](#comment), [bad](),
            [bad](htps://example.com), <https:/example.com>.

            [bad]: gone-too.md
            """);

    assertThat(brokenLinks(Page.read(file)))
        .containsExactly(
            "gone.md",
            "gone.png",
            "other.md#tax-2",
            "#comment",
            "",
            "htps://example.com",
            "https:/example.com",
            "gone-too.md");
  }

  private static Stream<String> brokenLinks(Page page) {
    return page.links().stream().filter(link -> !leadsSomewhere(page.file(), link));
  }

  private static boolean leadsSomewhere(Path from, String link) {
    URI target;
    try {
      target = new URI(link);
    } catch (URISyntaxException malformed) {
      return false;
    }
    if (target.isAbsolute()) {
      return target.getScheme().matches("https?") && target.getHost() != null;
    }
    String anchor = target.getFragment();
    if (target.getPath().isEmpty()) {
      return anchor != null && Page.read(from).anchors().contains(anchor);
    }
    Path file = from.resolveSibling(target.getPath());
    return Files.exists(file)
        && (anchor == null || (isPage(file) && Page.read(file).anchors().contains(anchor)));
  }

  private static List<String> pagesNamedIn(String source) {
    return PAGE_IN_SOURCE.matcher(source).results().map(found -> found.group()).toList();
  }

  private static List<Path> filesUnder(Path directory) throws IOException {
    List<Path> files = new ArrayList<>();
    try (Stream<Path> entries = Files.list(directory)) {
      for (Path entry : entries.sorted().toList()) {
        if (Files.isRegularFile(entry)) {
          files.add(entry);
        } else if (Files.isDirectory(entry)
            && !NOT_SOURCES.contains(entry.getFileName().toString())) {
          files.addAll(filesUnder(entry));
        }
      }
    }
    return files;
  }

  private static boolean isPage(Path file) {
    return file.toString().endsWith(".md");
  }

  private static String where(Path file, String link) {
    return ROOT.relativize(file) + ": " + link;
  }
}
