package dev.dunlin.platform.trace;

import dev.dunlin.platform.Settings;
import java.lang.reflect.Method;
import java.util.List;
import java.util.Map;
import java.util.logging.Logger;
import org.jspecify.annotations.Nullable;

/** The fields that the server adds to the JSON lines of a thread. No standard API sets them. */
final class LogFields {
  private static final Logger LOG = Logger.getLogger(LogFields.class.getName());

  private static final List<String> NAMES = List.of("request_id", "work", "account_id", "trace_id");

  private record Server(Method put, Method remove) {}

  private static final @Nullable Server SERVER =
      Settings.text("log.format").filter("json"::equals).isPresent() ? findServer() : null;

  private LogFields() {}

  /**
   * Removes all others, since on WildFly a new thread inherits the fields of the one that made it.
   */
  static void set(Map<String, String> fields) {
    if (SERVER == null) {
      return;
    }
    try {
      for (String name : NAMES) {
        String value = fields.get(name);
        if (value == null) {
          SERVER.remove().invoke(null, name);
        } else {
          SERVER.put().invoke(null, name, value);
        }
      }
    } catch (ReflectiveOperationException impossible) {
      throw new LinkageError("The server refused a log field", impossible);
    }
  }

  private static @Nullable Server findServer() {
    try {
      Class<?> liberty = Class.forName("com.ibm.websphere.logging.hpel.LogRecordContext");
      return new Server(
          liberty.getMethod("addExtension", String.class, String.class),
          liberty.getMethod("removeExtension", String.class));
    } catch (ReflectiveOperationException notLiberty) {
      return findWildFly();
    }
  }

  private static @Nullable Server findWildFly() {
    try {
      Class<?> wildFly = Class.forName("org.jboss.logging.MDC");
      return new Server(
          wildFly.getMethod("put", String.class, Object.class),
          wildFly.getMethod("remove", String.class));
    } catch (ReflectiveOperationException neither) {
      LOG.warning("This server takes no log fields, so its lines will have no request_id.");
      return null;
    }
  }
}
