/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.api.message;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.circuitpce.api.PcepError;
import org.circuitpce.api.object.ErrorObject;
import org.circuitpce.api.object.ObjectBody;
import org.circuitpce.api.object.PcepObject;
import org.circuitpce.api.tlv.Tlvs;

/** A message as its objects in wire order. Grouping them into reports or requests is up to the reader. */
public record PcepMessage(MessageType type, List<PcepObject> objects) {
    public static final PcepMessage KEEPALIVE = of(MessageType.KEEPALIVE);

    public PcepMessage {
        objects = List.copyOf(objects);
    }

    /** A message whose objects have the P and I flags clear. */
    public static PcepMessage of(MessageType type, ObjectBody... bodies) {
        return new PcepMessage(type, Stream.of(bodies).map(PcepObject::of).toList());
    }

    /** A PCErr, after the RP or SRP objects that it is about. */
    public static PcepMessage error(PcepError error, ObjectBody... subjects) {
        return of(MessageType.ERROR, Stream.concat(Stream.of(subjects), Stream.of(new ErrorObject(error, Tlvs.NONE)))
            .toArray(ObjectBody[]::new));
    }

    public <T extends ObjectBody> Stream<T> all(Class<T> kind) {
        return objects.stream().map(PcepObject::body).filter(kind::isInstance).map(kind::cast);
    }

    public <T extends ObjectBody> Optional<T> first(Class<T> kind) {
        return all(kind).findFirst();
    }
}
