package dev.dunlin.web.console.request;

import dev.dunlin.platform.Refusal;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * What was typed into a form that cannot be shown again, as when its object has gone or the session
 * has ended. The form lists its own labels, and leaves its secrets out of that list.
 */
public record UnsentForm(String url, Parameters posted) {
  /** The hidden field with the labels by name. That of a choice is empty. */
  public static final String LABELS = "_labels";

  private static final List<String> CARRIED = List.of("_form", "_start", LABELS);

  public static UnsentForm of(BrowserCall call) {
    return new UnsentForm(call.pathAndQuery(), call.formIfOurs());
  }

  public boolean exists() {
    return !labels().values().isEmpty();
  }

  /** Each text that is not blank, with its label. */
  public List<Map.Entry<String, String>> texts() {
    Parameters labels = labels();
    return labels.values().keySet().stream()
        .map(name -> Map.entry(labels.first(name), posted.first(name)))
        .filter(text -> !text.getKey().isEmpty() && !text.getValue().isBlank())
        .toList();
  }

  /** Without the CSRF token, so sending these only brings the form back, filled in. */
  public Map<String, List<String>> fields() {
    List<String> names = new ArrayList<>(CARRIED);
    names.addAll(labels().values().keySet());
    Map<String, List<String>> fields = new LinkedHashMap<>(posted.values());
    fields.keySet().retainAll(names);
    fields.remove("_csrf");
    return fields;
  }

  private Parameters labels() {
    try {
      return Parameters.parse(posted.first(LABELS));
    } catch (Refusal malformed) {
      return Parameters.parse(null);
    }
  }
}
