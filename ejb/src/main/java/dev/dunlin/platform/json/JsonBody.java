package dev.dunlin.platform.json;

import dev.dunlin.platform.Refusal;
import dev.dunlin.platform.memory.MemoryShare;
import tools.jackson.core.JacksonException;
import tools.jackson.core.StreamReadFeature;
import tools.jackson.core.exc.StreamConstraintsException;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** Parses a JSON request body. */
public final class JsonBody {
  private JsonBody() {}

  public static Input parse(byte[] body) {
    MemoryShare.takeForBody(body);
    JsonNode tree;
    try {
      tree = Json.MAPPER.reader().with(StreamReadFeature.STRICT_DUPLICATE_DETECTION).readTree(body);
    } catch (StreamConstraintsException beyondLimit) {
      throw Refusal.malformed(
          "The body nests deeper than "
              + Input.MAX_DEPTH
              + " levels, or holds an overlong number or name.");
    } catch (JacksonException | NumberFormatException malformed) {
      String cause =
          malformed instanceof JacksonException json
              // The parser quotes a word that it cannot read, which may be a password.
              ? json.getOriginalMessage()
                  .replaceFirst("^Unrecognized token '[^']*'", "Unquoted text")
              : "a number is out of range";
      throw Refusal.malformed("The body is not valid JSON: " + cause);
    }
    if (tree.isMissingNode()) {
      return Input.none();
    }
    if (!(tree instanceof ObjectNode fields)) {
      throw Refusal.malformed("The body must be a JSON object.");
    }
    return new Input(fields, false);
  }
}
