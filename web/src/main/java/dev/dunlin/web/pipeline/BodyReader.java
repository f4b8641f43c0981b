package dev.dunlin.web.pipeline;

import dev.dunlin.platform.json.Binder;
import dev.dunlin.platform.json.Patch;
import dev.dunlin.web.conventions.ApiCall;
import jakarta.annotation.Priority;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import jakarta.ws.rs.Consumes;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.MultivaluedMap;
import jakarta.ws.rs.ext.MessageBodyReader;
import jakarta.ws.rs.ext.Provider;
import java.io.InputStream;
import java.lang.annotation.Annotation;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Type;

/** Gives a route its request record, or its patch, from JSON or a form. */
@Provider
@ApplicationScoped
@Consumes(MediaType.APPLICATION_JSON)
@Priority(1)
public class BodyReader implements MessageBodyReader<Object> {
  @Inject ApiCall call;
  @Inject Binder binder;

  @Override
  public boolean isReadable(
      Class<?> type, Type generic, Annotation[] annotations, MediaType media) {
    return type.isRecord() || type == Patch.class;
  }

  @Override
  public Object readFrom(
      Class<Object> type,
      Type generic,
      Annotation[] annotations,
      MediaType media,
      MultivaluedMap<String, String> headers,
      InputStream alreadyRead) {
    if (generic instanceof ParameterizedType patch) {
      return binder.patch(call.input(), (Class<?>) patch.getActualTypeArguments()[0]);
    }
    return binder.bind(call.input(), type);
  }
}
