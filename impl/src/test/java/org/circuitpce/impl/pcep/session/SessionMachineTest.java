/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.pcep.session;

import static org.assertj.core.api.Assertions.assertThat;
import static org.circuitpce.impl.wire.Wire.message;
import static org.circuitpce.impl.wire.Wire.object;
import static org.circuitpce.impl.wire.Wire.tlv;
import static org.circuitpce.impl.wire.Wire.u32;

import com.google.common.collect.Iterables;
import com.google.common.net.InetAddresses;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.ByteBufUtil;
import io.netty.buffer.Unpooled;
import io.netty.channel.embedded.EmbeddedChannel;
import java.net.InetAddress;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.circuitpce.api.PcepError;
import org.circuitpce.api.message.MessageType;
import org.circuitpce.api.message.PcepMessage;
import org.circuitpce.api.object.NotificationObject;
import org.circuitpce.api.object.RequestParameters;
import org.circuitpce.api.tlv.LspExtendedFlags;
import org.circuitpce.api.tlv.StatefulFlag;
import org.circuitpce.api.tlv.Tlvs;
import org.circuitpce.impl.pcep.codec.Codecs;
import org.circuitpce.impl.util.Limits;
import org.circuitpce.impl.wire.Make;
import org.circuitpce.impl.wire.Seen;
import org.circuitpce.impl.wire.Wire;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SessionMachineTest {
    private static final InetAddress PEER = InetAddresses.forString("192.0.2.1");
    private static final String OPEN = Wire.open(10, 40, tlv(16, u32(Wire.CIRCUIT_STYLE)));

    private final List<String> heard = new ArrayList<>();
    private final List<Runnable> unprocessed = new ArrayList<>();
    private final SessionTable table = new SessionTable(Codecs.BUILT_IN, new Listener(), EmbeddedSession.anyoneKnown());
    private EmbeddedChannel channel;
    private Negotiated negotiated;
    private Router router;

    @Test
    void ourOpenOffersCircuitStyleAndBothFormsOfSr() throws Exception {
        connect();
        assertThat(sent().get(0).hex()).isEqualTo(("20010064 01100060 201e7800 00100004 00003805"
            + "00220018 00000003 00010300 001a0004 00000100 001b0004 00000000 001a0004 00000100"
            + "0023000e 00010002 00040005 00060008 ffe10000 00470004 00000004 003c0004 00800005 00040002 00010000")
            .replace(" ", ""));
    }

    @Test
    void comesUpOnceBothHaveAccepted() throws Exception {
        connect();
        receive(OPEN);
        assertThat(sent()).map(Seen::type).containsExactly(Wire.OPEN, Wire.KEEPALIVE);
        assertThat(heard).containsExactly("open-wait", "keep-wait");
        receive(Wire.KEEPALIVE_MESSAGE + Wire.END_OF_SYNC);
        assertThat(heard).endsWith("up", "REPORT");
        assertThat(negotiated.lspFlags()).containsExactly(LspExtendedFlags.STRICT_PATH);
    }

    @ParameterizedTest(name = "{0}")
    @CsvSource({
        "Keepalive first,       20020004,                                                        1/1",
        "report first,          200a0010 20100008 00000000 07100004,                             1/1",
        "unknown type first,    20630004,                                                        1/1",
        "Open without object,   20010004,                                                        1/1",
        "two OPEN objects,      20010014 01100008 20000001 01100008 20000001,                    1/1",
        "broken framing,        20010008 01100000,                                               1/1",
        "header version 2,      4001000c 01100008 20000001,                                      1/8",
        "object version 2,      2001000c 01100008 40000001,                                      1/8",
        "empty TLV 34,          20010014 01100010 20000001 00220004 00000000,                    10/11",
        "TLV 35 twice,          2001001c 01100018 20000001 00230002 00060000 00230002 00020000,  1/1",
        "no common setup type,  20010018 01100014 20000001 00220005 00000001 09000000,           21/2",
    })
    void badOpeningIsAnsweredAndClosed(String name, String hex, String error) throws Exception {
        connect();
        receive(hex);
        expectLast(Seen::error, error);
    }

    @ParameterizedTest(name = "{0}")
    @CsvSource({
        "SR without TLV 26,         00220005 00000001 01000000,                            1, 2147483647",
        "TLV 26 beside TLV 34,      001a0004 00000007 00220005 00000001 01000000,          1, 7",
        "TLV 26 beside RSVP-TE,     00220005 00000001 00000000 001a0004 00000007,          1, 7",
        "TLV 26 in both places,     001a0004 00000007 00220010 00000001 01000000 001a0004 00000009, 1, 9",
        "MSD 0 without X,           001a0004 00000000,                                     1, 2147483647",
        "SRv6 without TLV 27,       00220005 00000001 03000000,                            3, 2147483647",
        "TLV 27 beside TLV 34,      00220005 00000001 03000000 001b0006 00000000 2c040000, 3, 4",
        "MSD type of MPLS for SRv6, 00220014 00000001 03000000 001b0008 00000000 010a2c05, 3, 5",
        "TLV 60 of another layout,  001a0004 00000007 003c0008 00000001 c0000201,          1, 7",
    })
    void openThatShippingRoutersSendIsAccepted(String name, String tlvs, int setupType, int depth) throws Exception {
        connect();
        receive(Wire.open(0, 0, tlvs) + Wire.KEEPALIVE_MESSAGE);
        assertThat(sent()).map(Seen::type).containsExactly(Wire.OPEN, Wire.KEEPALIVE);
        assertThat(negotiated.bothSetUp(setupType)).isTrue();
        assertThat(negotiated.maxSids(setupType)).isEqualTo(depth);
    }

    @ParameterizedTest
    @CsvSource({"FRR, 13, 12", "IOS_XR, 2, 2"})
    void errorsAndNotificationsBeginWithWhatTheRouterExpects(Make make, int errorBegins, int notificationBegins)
            throws Exception {
        connect();
        receive(make.open() + Wire.KEEPALIVE_MESSAGE);
        sent();
        var rp = new RequestParameters(0, 7, Tlvs.NONE);
        router.send(PcepMessage.error(PcepError.RRO_MISSING, rp));
        router.send(PcepMessage.of(MessageType.NOTIFICATION, rp, new NotificationObject(1, 2, Tlvs.NONE)));
        channel.runPendingTasks();
        assertThat(sent()).filteredOn(message -> message.classes().contains(2))
            .map(message -> message.classes().get(0)).containsExactly(errorBegins, notificationBegins);
    }

    @Test
    void changedDialectRestartsTheSessionWithIt() throws Exception {
        connect();
        receive(Make.IOS_XR.open() + Wire.KEEPALIVE_MESSAGE);
        var old = table.settings();
        table.configure(new SessionSettings(30, 120, true, TimerRange.ANY, TimerRange.ANY, 9, 5, 5, old.offer(),
            Map.of(), Map.of(PEER, new DialectSetting(List.of("cisco"), true)), old.access(), old.limits()));
        channel.runPendingTasks();
        expectLast(Seen::closeReason, 1);
        connect();
        receive(Make.IOS_XR.open() + Wire.KEEPALIVE_MESSAGE);
        assertThat(negotiated.dialects().names()).containsExactly("cisco");
    }

    @Test
    void openWaitExpires() throws Exception {
        connect();
        pass(59);
        assertThat(channel.isOpen()).isTrue();
        pass(1);
        expectLast(Seen::error, "1/2");
    }

    @Test
    void keepWaitExpires() throws Exception {
        connect();
        receive(OPEN);
        pass(60);
        expectLast(Seen::error, "1/7");
    }

    @Test
    void timersOutsideTheRangeAreNegotiatedOnce() throws Exception {
        narrowTimers(true);
        connect();
        receive(OPEN);
        var proposal = sent().get(1);
        assertThat(proposal.error()).isEqualTo("1/4");
        assertThat(proposal.body(1)).startsWith("201450");
        receive(Wire.KEEPALIVE_MESSAGE + Wire.open(20, 80, ""));
        assertThat(heard).endsWith("up");
    }

    @ParameterizedTest
    @CsvSource({"true, 1/5", "false, 1/3"})
    void timersThatStayOutsideTheRangeEndTheSession(boolean negotiable, String error) throws Exception {
        narrowTimers(negotiable);
        connect();
        receive(OPEN + OPEN);
        expectLast(Seen::error, error);
    }

    @Test
    void routersProposalIsTakenOnce() throws Exception {
        final var proposal = message(Wire.PCERR, object(13, "00000104") + object(1, "20051401"));
        connect();
        receive(OPEN + proposal);
        assertThat(sent().get(2).body(1)).startsWith("200514");
        receive(proposal);
        expectLast(Seen::error, "1/6");
    }

    @Test
    void keepalivesAreSentAndTheDeadTimerRestartsWithEachMessage() throws Exception {
        establish(OPEN);
        pass(39);
        assertThat(sent()).map(Seen::type).containsExactly(Wire.KEEPALIVE);
        receive(Wire.KEEPALIVE_MESSAGE);
        pass(39);
        assertThat(channel.isOpen()).isTrue();
        pass(1);
        expectLast(Seen::closeReason, 2);
    }

    @Test
    void routerWithoutKeepalivesNeverTimesOut() throws Exception {
        establish(Wire.open(0, 4, ""));
        pass(1000);
        assertThat(channel.isOpen()).isTrue();
    }

    @Test
    void lostFramingClosesWithReason3() throws Exception {
        establish(OPEN);
        receive("200a0008 20100006");
        expectLast(Seen::closeReason, 3);
    }

    @Test
    void unknownMessagesGetError2AndTheFifthCloses() throws Exception {
        establish(OPEN);
        receive("20630004 200b0004 200c0004 20040004");
        assertThat(sent()).map(Seen::error).containsExactly("2/0", "2/0", "2/0", "2/0");
        receive("20630004");
        expectLast(Seen::closeReason, 5);
    }

    @Test
    void fifthUnknownRequestCloses() throws Exception {
        establish(OPEN);
        IntStream.range(0, 4).forEach(i -> router.unknownRequest());
        assertThat(sent()).isEmpty();
        router.unknownRequest();
        expectLast(Seen::closeReason, 4);
    }

    @Test
    void closeIsNotAnswered() throws Exception {
        establish(OPEN);
        receive(message(Wire.CLOSE, object(15, "00000001")) + Wire.END_OF_SYNC);
        assertThat(sent()).isEmpty();
        assertThat(heard).endsWith("up", "ended");
    }

    @Test
    void secondSessionIsRefusedAndTheFirstStays() throws Exception {
        establish(OPEN);
        final var first = channel;
        connect();
        pass(2);
        assertThat(sent()).map(Seen::error).containsExactly("9/1");
        assertThat(channel.isOpen()).isFalse();
        assertThat(first.isOpen()).isTrue();
        assertThat(heard).doesNotContain("ended");
    }

    @Test
    void newSessionWaitsForTheLateCloseOfTheOld() throws Exception {
        establish(OPEN);
        var first = channel;
        connect();
        first.close();
        pass(1);
        assertThat(sent()).map(Seen::type).containsExactly(Wire.OPEN);
        assertThat(heard).endsWith("up", "ended", "open-wait");
    }

    @Test
    void connectionsBeyondMaxSessionsAreRefused() throws Exception {
        table.configure(settings(true, TimerRange.ANY, TimerRange.ANY, 0, Offer.EVERYTHING));
        connect();
        assertThat(sent()).map(Seen::error).containsExactly("1/3");
    }

    @Test
    void capabilitySwitchedOffRestartsTheSessionWithoutIt() throws Exception {
        establish(OPEN);
        table.configure(settings(true, TimerRange.ANY, TimerRange.ANY, 9,
            new Offer(true, Set.of(StatefulFlag.STRICT_PATH), Set.of())));
        expectLast(Seen::closeReason, 1);
        connect();
        assertThat(sent().get(0).statefulFlags())
            .isEqualTo(Wire.UPDATE_CAPABILITY | Wire.INITIATE_CAPABILITY | Wire.RECOMPUTATION_CAPABILITY
                | Wire.COLOR_CAPABILITY);
    }

    @Test
    void readingStopsWhileTheEngineIsBehindAndTheRouterIsNotBlamed() throws Exception {
        establish(OPEN);
        receive(Wire.END_OF_SYNC.repeat(700));
        assertThat(channel.config().isAutoRead()).isFalse();
        pass(100);
        unprocessed.forEach(Runnable::run);
        channel.runPendingTasks();
        assertThat(channel.config().isAutoRead()).isTrue();
        assertThat(channel.isOpen()).isTrue();
    }

    @Test
    void startTlsWaitExpires() throws Exception {
        var old = SessionSettings.DEFAULT;
        table.configure(new SessionSettings(30, 120, true, TimerRange.ANY, TimerRange.ANY, 9, 5, 5, old.offer(),
            Map.of(), Map.of(), new Access(List.of(), false, false, true, Optional.empty(), Map.of(), Set.of()),
            old.limits()));
        connect();
        pass(59);
        assertThat(sent()).isEmpty();
        pass(1);
        assertThat(sent()).map(Seen::error).containsExactly("25/5");
    }

    private void narrowTimers(boolean negotiable) {
        table.configure(settings(negotiable, new TimerRange(20, 60), new TimerRange(80, 240), 9, Offer.EVERYTHING));
    }

    private static SessionSettings settings(boolean negotiable, TimerRange keepalive, TimerRange dead, int maxSessions,
            Offer offer) {
        return new SessionSettings(30, 120, negotiable, keepalive, dead, maxSessions, 5, 5, offer, Map.of(),
            Map.of(), Access.DEFAULT, Limits.DEFAULT);
    }

    private void connect() throws Exception {
        channel = EmbeddedSession.open(PEER, table);
    }

    private void establish(String open) throws Exception {
        connect();
        receive(open + Wire.KEEPALIVE_MESSAGE);
        sent();
    }

    private void receive(String hex) {
        channel.writeInbound(Unpooled.wrappedBuffer(Wire.bytes(hex)));
    }

    private void pass(int seconds) {
        for (int i = 0; i < 10 * seconds; i++) {
            channel.advanceTimeBy(100, TimeUnit.MILLISECONDS);
            channel.runScheduledPendingTasks();
        }
    }

    private List<Seen> sent() {
        channel.runPendingTasks();
        return Stream.generate(channel::<ByteBuf>readOutbound).takeWhile(Objects::nonNull).filter(ByteBuf::isReadable)
            .map(buffer -> new Seen(ByteBufUtil.hexDump(buffer))).toList();
    }

    private <T> void expectLast(Function<Seen, T> part, T expected) {
        assertThat(part.apply(Iterables.getLast(sent()))).isEqualTo(expected);
        assertThat(channel.isOpen()).isFalse();
        assertThat(heard).endsWith("ended");
    }

    private final class Listener implements SessionListener {
        @Override
        public void opening(Router from, Handshake.Progress progress) {
            heard.add(progress.keepWait() ? "keep-wait" : "open-wait");
        }

        @Override
        public void established(Router from, Negotiated result) {
            heard.add("up");
            router = from;
            negotiated = result;
        }

        @Override
        public void received(Router from, PcepMessage message, Runnable done) {
            heard.add(message.type().name());
            unprocessed.add(done);
        }

        @Override
        public void ended(Router from) {
            heard.add("ended");
        }
    }
}
