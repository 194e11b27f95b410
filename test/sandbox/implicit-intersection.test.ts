import { intersector } from '../../src/sandbox/files/xlsx/implicit-intersection';

const intersected = intersector([
  { name: 'Spot', formula: 'Data!$A$2:$A$9' },
  { name: 'Rate', formula: 'Data!$D$1' },
  { name: 'Twice', formula: '=Spot*2' },
  { name: 'Itself', formula: '=Itself+1' },
  { name: 'Total', formula: '=LAMBDA(x,SUM(x))' },
]);

// Each is the formula as Excel with spills shows one that was written without them.
test.each([
  '=@A1:A9*Rate',
  '=-(@spot+1)%+@Twice+Itself',
  '=SUM(Spot)+SUM(@Spot*2)+SUMPRODUCT(Spot*2,ABS(Spot))',
  '=VLOOKUP(@A:A,Data!A:C,2,FALSE)',
  '=SUMIFS(C:C,A:A,@Spot,B:B,">"&@Spot)',
  '=IF(@Spot>1,@Spot,SUM(IF(A1,Spot,B1:B9)))',
  '=INDEX(Spot,MATCH(1,B:B,0))+@INDEX(Spot,B1)+SUM(OFFSET(A1,0,0,3))',
  '=@ROW(A1:A9)+ROW(A1)+ROWS(A1:A9)',
  '=@MMULT(A1:B2,C1:D2)+SUM(MMULT(A1:B2,C1:D2))',
  '=SUM(COUNTIF(A:A,{"a","b"}))&"A1:A9"',
  '=LOOKUP(2,1/(A1:A9<>""),A1:A9)',
  '=Total(Spot)+_xll.BDP(A1:A9)',
  '=JDPUT(A1,40,0,0.2,0,0,0,1,,,,C1:D2)+@JDPUT(Spot,40,0,0.2,0,0,0,1)',
  '=@JDINFO("put",40,40,0,0.2,0,0,0,1)',
  '=@Spot+Data!#REF!',
  '=SUM(',
])('%s', (shown) => {
  expect(intersected(shown.replaceAll('@', ''))).toBe(shown);
  expect(intersected(shown)).toBe(shown);
});
