const printButton = document.getElementById("print");
printButton.hidden = false;
printButton.addEventListener("click", async () => {
  await window.chartsDrawn;
  print();
});
