package dev.dunlin.platform.json;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.dunlin.platform.Refusal;
import dev.dunlin.platform.memory.MemoryShare;
import java.net.URLDecoder;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.ObjectNode;

/** Parses a form with bracketed names: {@code items[0][price_id]=…}, {@code events[]=…}. */
public final class FormBody {
  private static final Pattern NAME = Pattern.compile("([^\\[\\]]+)((?:\\[[^\\[\\]]*+])*+)");
  private static final Pattern BRACKET = Pattern.compile("\\[([^\\[\\]]*)]");
  private static final Pattern INDEX = Pattern.compile("\\d{0,6}");

  /** One that starts no escape stands for itself, as curl sends it in {@code -d name="20%"}. */
  private static final Pattern BARE_PERCENT = Pattern.compile("%(?!\\p{XDigit}{2})");

  private FormBody() {}

  /** An empty value is null, which is how a form clears a field. */
  public static Input parse(byte[] body) {
    MemoryShare.takeForForm(body);
    ObjectNode fields = Json.object(null);
    for (String pair : new String(body, ISO_8859_1).split("&", -1)) {
      if (!pair.isEmpty()) {
        int equals = pair.indexOf('=');
        String name = decode(equals < 0 ? pair : pair.substring(0, equals), "A field's name");
        put(fields, name, equals < 0 ? "" : decode(pair.substring(equals + 1), name));
      }
    }
    return new Input(fields, true);
  }

  private static void put(ObjectNode fields, String name, String value) {
    List<String> path = path(name);
    // Keys of metadata are the user's own, so digits there do not make a list.
    boolean isMetadata = path.get(0).equals("metadata");
    JsonNode parent = fields;
    for (int depth = 0; depth < path.size() - 1; depth++) {
      String next = path.get(depth + 1);
      boolean holdsList = next.isEmpty() || (!isMetadata && INDEX.matcher(next).matches());
      JsonNode child = child(parent, path.get(depth));
      if (child == null) {
        child = holdsList ? fields.arrayNode() : fields.objectNode();
        attach(parent, path.get(depth), child, name);
      } else if (holdsList ? !child.isArray() : !child.isObject()) {
        throw Refusal.invalid(name, "clashes with an earlier field of the form");
      }
      parent = child;
    }
    String last = path.get(path.size() - 1);
    if (child(parent, last) != null) {
      throw Refusal.invalid(name, "is given more than once; write a list as " + name + "[]=");
    }
    attach(parent, last, value.isEmpty() ? fields.nullNode() : fields.stringNode(value), name);
  }

  private static @Nullable JsonNode child(JsonNode parent, String key) {
    if (parent.isObject()) {
      return parent.get(key);
    }
    return key.isEmpty() ? null : parent.get(Integer.parseInt(key));
  }

  private static void attach(JsonNode parent, String key, JsonNode child, String name) {
    if (parent instanceof ObjectNode object) {
      object.set(key, child);
    } else if (key.isEmpty() || Integer.parseInt(key) == parent.size()) {
      ((ArrayNode) parent).add(child);
    } else {
      throw Refusal.invalid(name, "skips an index; number a list's entries in order from 0");
    }
  }

  private static List<String> path(String name) {
    Matcher whole = NAME.matcher(name);
    if (!whole.matches()) {
      throw Refusal.malformed(
          "The body was sent as a form, but is not one. For JSON, send Content-Type: application/json.");
    }
    List<String> path = new ArrayList<>(List.of(whole.group(1)));
    BRACKET
        .matcher(whole.group(2))
        .results()
        .limit(Input.MAX_DEPTH)
        .forEach(bracket -> path.add(bracket.group(1)));
    if (path.size() > Input.MAX_DEPTH) {
      throw Refusal.invalid(whole.group(1), "nests deeper than " + Input.MAX_DEPTH + " levels");
    }
    return path;
  }

  /** Each character of the text is a byte, so that bytes that are not UTF-8 can be told. */
  private static String decode(String text, String name) {
    try {
      byte[] bytes =
          URLDecoder.decode(BARE_PERCENT.matcher(text).replaceAll("%25"), ISO_8859_1)
              .getBytes(ISO_8859_1);
      return UTF_8.newDecoder().decode(ByteBuffer.wrap(bytes)).toString();
    } catch (CharacterCodingException notUtf8) {
      throw Refusal.invalid(name, "must be encoded in UTF-8");
    }
  }
}
