package dev.dunlin.it.system.release;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Attribute;
import org.jsoup.nodes.Element;
import org.jsoup.parser.Parser;

/**
 * A server's configuration as lines that can be compared, such as {@code
 * /io/worker[default]@task-max-threads=64}.
 */
final class XmlFacts {
  private static final List<String> KEYS = List.of("name", "pool-name", "id", "module", "category");

  private XmlFacts() {}

  static List<String> of(Path file) throws IOException {
    List<String> facts = new ArrayList<>();
    Element root = Jsoup.parse(file, "UTF-8", "", Parser.xmlParser()).child(0);
    root.children().forEach(child -> collect("", child, facts));
    return facts;
  }

  private static void collect(String parent, Element element, List<String> facts) {
    String path = element.nameIs("profile") ? parent : parent + "/" + nameOf(element);
    facts.add(element.ownText().isEmpty() ? path : path + "=" + element.ownText());
    for (Attribute attribute : element.attributes()) {
      if (!attribute.getKey().equals("xmlns") && !KEYS.contains(attribute.getKey())) {
        facts.add(path + "@" + attribute.getKey() + "=" + attribute.getValue());
      }
    }
    element.children().forEach(child -> collect(path, child, facts));
  }

  private static String nameOf(Element element) {
    if (element.nameIs("subsystem")) {
      return element.attr("xmlns").replaceFirst("urn:(jboss:domain|wildfly):([^:]+):.*", "$2");
    }
    return element.tagName()
        + KEYS.stream()
            .filter(element::hasAttr)
            .findFirst()
            .map(key -> "[" + element.attr(key) + "]")
            .orElse("");
  }
}
