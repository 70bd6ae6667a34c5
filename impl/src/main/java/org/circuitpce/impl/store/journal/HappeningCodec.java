/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.store.journal;

import com.google.common.io.ByteArrayDataOutput;
import com.google.common.io.ByteStreams;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** A happening as it is stored. Release 0.2.0 wrote the same, and never had an audit. */
final class HappeningCodec {
    private static final int REFUSED = 1;
    private static final int AUDITED = 2;
    private static final int ABSENT = -1;

    private HappeningCodec() {
    }

    static byte[] encode(Happening what) {
        var out = ByteStreams.newDataOutput(what.weight());
        boolean audited = !what.audit().equals(Audit.NONE);
        out.writeLong(Micros.of(what.time()));
        out.writeByte(what.kind().ordinal());
        out.writeByte((what.refused() ? REFUSED : 0) | (audited ? AUDITED : 0));
        out.writeLong(what.topic().plspId());
        if (audited) {
            writeAudit(out, what.audit());
        }
        Stream.concat(Stream.of(what.name(), what.detail(), what.xml(), what.json(), what.topic().router(),
            what.topic().lsp()), what.topic().circuits().stream()).forEach(text -> write(out, text));
        return out.toByteArray();
    }

    private static void writeAudit(ByteArrayDataOutput out, Audit audit) {
        Stream.of(audit.user(), audit.role(), audit.origin()).forEach(text -> write(out, text));
        out.writeInt(audit.changes().size());
        audit.changes().stream().flatMap(change -> Stream.of(Optional.of(change.path()), change.before(),
            change.after()))
            .forEach(text -> text.ifPresentOrElse(present -> write(out, present), () -> out.writeInt(ABSENT)));
    }

    private static void write(ByteArrayDataOutput out, String text) {
        var bytes = text.getBytes(StandardCharsets.UTF_8);
        out.writeInt(bytes.length);
        out.write(bytes);
    }

    static Happening decode(byte[] stored) {
        var in = ByteBuffer.wrap(stored);
        final var time = Micros.toInstant(in.getLong());
        final var kind = Happening.Kind.values()[in.get()];
        final int flags = in.get();
        final long plspId = in.getLong();
        final var audit = (flags & AUDITED) == 0 ? Audit.NONE
            : new Audit(text(in), text(in), text(in), changes(in));
        var texts = new ArrayList<String>();
        while (in.hasRemaining()) {
            texts.add(text(in));
        }
        return new Happening(time, kind, texts.get(0),
            new Topic(texts.get(4), plspId, texts.get(5), texts.subList(6, texts.size())), texts.get(1),
            (flags & REFUSED) != 0, texts.get(2), texts.get(3), audit);
    }

    private static List<Audit.Change> changes(ByteBuffer in) {
        var changes = new ArrayList<Audit.Change>();
        for (int left = in.getInt(); left > 0; left--) {
            changes.add(new Audit.Change(text(in), optionalText(in), optionalText(in)));
        }
        return changes;
    }

    private static String text(ByteBuffer in) {
        return optionalText(in).orElseThrow();
    }

    private static Optional<String> optionalText(ByteBuffer in) {
        int length = in.getInt();
        if (length == ABSENT) {
            return Optional.empty();
        }
        var text = new String(in.array(), in.position(), length, StandardCharsets.UTF_8);
        in.position(in.position() + length);
        return Optional.of(text);
    }
}
