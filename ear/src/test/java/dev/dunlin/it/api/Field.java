package dev.dunlin.it.api;

import java.util.regex.Pattern;
import java.util.stream.IntStream;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** A place in a request's body, with its schema. In a list it is the first entry. */
public record Field(String pointer, JsonNode schema) {
  private static final Pattern ADDRESS =
      Pattern.compile("(.*_)?(url|uri|host|server|broker|endpoint|region|proxy)s?");

  public String name() {
    return pointer.replaceAll("/\\d+", "").replaceFirst(".*/", "");
  }

  /** Empty if any type will do. */
  public String type() {
    JsonNode type = schema.path("type");
    return type.isArray()
        ? type.valueStream()
            .map(JsonNode::asString)
            .filter(one -> !one.equals("null"))
            .findFirst()
            .orElse("")
        : type.asString("");
  }

  /** Dunlin might call what it names, or a default in its absence. */
  public boolean isAddress() {
    return ADDRESS.matcher(name()).matches();
  }

  /** Whether the body has it, in any entry of its lists. */
  public boolean isIn(JsonNode body) {
    return IntStream.range(0, 3)
        .anyMatch(index -> !body.at(pointer.replace("/0", "/" + index)).isMissingNode());
  }

  public boolean hasParentIn(JsonNode body) {
    return !body.at(pointer.substring(0, pointer.lastIndexOf('/'))).isMissingNode();
  }

  /** The body with this JSON text in the field's place, whether or not a parser would take it. */
  public String put(JsonNode body, String json) {
    ObjectNode copy = (ObjectNode) body.deepCopy();
    int last = pointer.lastIndexOf('/');
    String parent = pointer.substring(0, last);
    String step = pointer.substring(last + 1);
    if (step.equals("0")) {
      copy.withArray(parent).removeAll().add("HERE");
    } else {
      (parent.isEmpty() ? copy : copy.withObject(parent)).put(step, "HERE");
    }
    return copy.toString().replace("\"HERE\"", json);
  }
}
