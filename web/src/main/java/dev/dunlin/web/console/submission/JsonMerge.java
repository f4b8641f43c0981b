package dev.dunlin.web.console.submission;

import dev.dunlin.platform.json.Json;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/**
 * Two people's changes to one JSON object, combined key by key.
 *
 * @param merged has my value for a key that we both changed
 * @param clashes says what they did to each such key
 */
record JsonMerge(ObjectNode merged, List<String> clashes) {
  static JsonMerge of(JsonNode start, JsonNode mine, JsonNode theirs) {
    ObjectNode merged = Json.object(null);
    List<String> clashes = new ArrayList<>();
    Set<String> keys = new LinkedHashSet<>(mine.propertyNames());
    keys.addAll(theirs.propertyNames());
    for (String key : keys) {
      JsonNode before = start.path(key);
      JsonNode my = mine.path(key);
      JsonNode their = theirs.path(key);
      JsonNode kept = my.equals(before) ? their : my;
      if (my.isObject() && their.isObject()) {
        JsonMerge inner = of(before, my, their);
        kept = inner.merged();
        clashes.addAll(inner.clashes());
      } else if (!my.equals(before) && !their.equals(before) && !my.equals(their)) {
        clashes.add(
            their.isMissingNode() ? "removed “" + key + "”" : "changed “" + key + "” to " + their);
      }
      if (!kept.isMissingNode()) {
        merged.set(key, kept);
      }
    }
    return new JsonMerge(merged, clashes);
  }
}
