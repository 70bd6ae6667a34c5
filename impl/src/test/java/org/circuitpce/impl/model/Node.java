/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.model;

import com.google.common.net.InetAddresses;
import java.net.InetAddress;

/** A router of the network, whatever it is called. Its number is the last byte of its addresses. */
final class Node {
    final int number;
    final InetAddress routerId;
    boolean up = true;
    String id;
    String hostName;
    int secondSubnet = 2;
    /** Whether the operator has set binding labels aside for the PCE to name. */
    boolean namedLabels;

    Node(int number) {
        this.number = number;
        routerId = InetAddresses.forString(address(number));
        id = "n" + number;
        hostName = "r" + number;
    }

    static String address(int number) {
        return "127.0.1." + number;
    }

    static int at(InetAddress address) {
        return address.getAddress()[3];
    }

    InetAddress secondAddress() {
        return InetAddresses.forString("127.0." + secondSubnet + "." + number);
    }

    @Override
    public String toString() {
        return Integer.toString(number);
    }
}
