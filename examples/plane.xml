<?xml version="1.0"?>
<FREEALGEBRA>
  <vars>y,x</vars>
  <parameters>q</parameters>
  <uptoDeg>4</uptoDeg>
  <basis>
    <ncpoly>y*x-q*x*y</ncpoly>
    <ncpoly>y*y-x</ncpoly>
  </basis>
  <Comment>A quantum plane in which x has a square root.</Comment>
</FREEALGEBRA>
