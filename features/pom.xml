<?xml version="1.0" encoding="UTF-8"?>
<!-- SPDX-License-Identifier: EPL-2.0 -->
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 http://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <groupId>org.circuitpce</groupId>
  <artifactId>circuit-pce-features</artifactId>
  <version>0.3.0</version>
  <packaging>pom</packaging>
  <name>Circuit PCE :: features</name>

  <modules>
    <module>recovery</module>
    <module>odl-circuit-pce-core</module>
    <module>odl-circuit-pce</module>
  </modules>
</project>
